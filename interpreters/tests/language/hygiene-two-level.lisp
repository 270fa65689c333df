; under: two-level
(define x 'top)
(let ((x 'local)) (let-syntax ((m (syntax-rules () ((_ e) (list e x))))) (m x)))   ;=> (local top)
