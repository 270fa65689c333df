//! What `funarg reduce` does, in its words.

use std::io;

use funarg_shared::Error;
use funarg_workbench::calculus::{self, Checked, Order, Reducer, Request};
use funarg_workbench::run::Job;
use funarg_workbench::view::text::unstyled;
use funarg_workbench::view::{Refusal, diagnostic};
use serde_json::{Value, json};

use crate::marks;
use crate::program::Program;

/// The steps of one term can run to gigabytes.
const LONGEST_REPORT: usize = 200_000;

#[derive(Default)]
struct Findings {
    report: String,
    notes: Vec<String>,
    errors: Vec<Error>,
}

pub fn reduce(program: &Program, job: &Job) -> Result<Value, Refusal> {
    let mut request = Request { shows_steps: program.shows_steps, ..Request::default() };
    request.orders = match &program.interpreters[..] {
        [] => Vec::new(),
        [only] if only == "all" => Order::ALL.to_vec(),
        names => calculus::orders_named(&names.join(",")).map_err(Refusal::Usage)?,
    };
    request = request.with_flags_in(&job.sources)?;
    if request.orders.is_empty() {
        request.orders = Order::ALL.to_vec();
    }
    let orders = Vec::from_iter(request.orders.iter().map(|order| order.name()));

    let (mut findings, width) = (Findings::default(), program.width.max(30));
    let read = match calculus::are_claims(&job.sources) {
        true => Checked::of(&job.sources, &job.options).map(|all| findings.report = all.render(&job.sources, width)),
        false => findings.reduce_each(Reducer::new(request, &job.options), job, width),
    };
    read.unwrap_or_else(|error| findings.add_error(error, job));
    Ok(json!({
        "dialect": job.sources.dialect().name(),
        "interpreters": orders,
        "accepted": [],
        "outline": null,
        "report": unstyled(&findings.report),
        "notes": findings.notes,
        "marks": Vec::from_iter(findings.errors.iter().filter_map(|error| marks::of(error, &[], &job.sources))),
    }))
}

impl Findings {
    fn reduce_each(&mut self, mut reducer: Reducer, job: &Job, width: usize) -> Result<(), Error> {
        for item in reducer.read(&job.sources)? {
            let taken = reducer.take(&item);
            self.notes.extend(taken.notes(&job.sources));
            if let Ok(Some(report)) = &taken.report
                && reducer.show(report, Some(&job.sources), width, &mut |text| self.add_text(text)).is_err()
            {
                self.notes.push("the report is too long for this page, and has been cut off".to_owned());
                break;
            }
            taken.error(&job.options).into_iter().for_each(|error| self.add_error(error, job));
        }
        Ok(())
    }

    fn add_text(&mut self, text: &str) -> io::Result<()> {
        if self.report.len() + text.len() > LONGEST_REPORT {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.report += text;
        Ok(())
    }

    fn add_error(&mut self, error: Error, job: &Job) {
        self.report += &diagnostic::render(&error, &job.sources, None);
        self.errors.push(error);
    }
}
