(inherits 'dynamic)
