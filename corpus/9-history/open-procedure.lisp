; What if a program could choose, for each procedure, whether it closes?
(define (in-the-library f)
  (let ((volume 'whisper)) (f)))

(let ((volume 'shout))
  (list (in-the-library (lambda () volume))
        (in-the-library (mu () volume))))
