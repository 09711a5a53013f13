/* expect: fails well-definedness print
   print takes the first job of a queue that may be empty. */
MACHINE PrintQueueEmpty

SETS JOB

VARIABLES queue

INVARIANT queue : iseq(JOB)

INITIALISATION queue := []

OPERATIONS
  submit(job) =
    PRE job : JOB & job /: ran(queue) THEN
      queue := queue <- job
    END;

  job <-- print = job := first(queue)
END
