; Is a binding undone when an error cuts its procedure short?
(defvar mood 'calm)
(define (lose-temper mood) (error "slammed the door"))

(lose-temper 'furious)
mood
