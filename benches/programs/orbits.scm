; Floats: a planet round a sun by small steps, and an integral by Simpson's rule.
; race: scheme
; answer: 5480122
(define (orbit steps dt)
  (let step ((left steps) (x 1.0) (y 0.0) (vx 0.0) (vy 1.1))
    (if (= left 0)
        (+ (* x x) (* y y))
        (let* ((squared (+ (* x x) (* y y)))
               (pull (/ dt (* squared (sqrt squared))))
               (vx (- vx (* pull x)))
               (vy (- vy (* pull y))))
          (step (- left 1) (+ x (* dt vx)) (+ y (* dt vy)) vx vy)))))

(define (simpson f low high panels)
  (let ((width (/ (- high low) panels)))
    (do ((panel 0 (+ panel 1))
         (sum 0.0 (let ((left (+ low (* panel width))))
                    (+ sum (f left) (* 4.0 (f (+ left (/ width 2.0)))) (f (+ left width))))))
        ((= panel panels) (/ (* sum width) 6.0)))))

(display (inexact->exact (round (* 1e6 (+ (orbit 3000000 1e-4) (simpson (lambda (x) (/ 4.0 (+ 1.0 (* x x)))) 0.0 1.0 2000000))))))
