/* expect: verified
   Sequences: jobs wait in order, and none waits twice. */
MACHINE PrintQueue

SETS JOB

CONSTANTS room

PROPERTIES room = 3

VARIABLES queue

INVARIANT queue : iseq(JOB) & size(queue) <= room

INITIALISATION queue := []

OPERATIONS
  submit(job) =
    PRE job : JOB & job /: ran(queue) & size(queue) < room THEN
      queue := queue <- job
    END;

  rush(job) =
    PRE job : JOB & job /: ran(queue) & size(queue) < room THEN
      queue := job -> queue
    END;

  job <-- print =
    PRE queue /= [] THEN
      job := first(queue) || queue := tail(queue)
    END;

  cancelLast =
    PRE queue /= [] THEN
      queue := front(queue)
    END
END
