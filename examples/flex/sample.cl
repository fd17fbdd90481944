(* Counts down. (* Comments nest. *) *)
class Main inherits IO {
    left : Int <- 3;
    loud : Bool <- tRUE;  -- Only the first letter must be lower case.

    main() : Object {{
        WHILE 0 < left LOOP {
            out_int(left).out_string("\n");
            left <- left - 1;
        } POOL;
        if loud then self@IO.out_string("\"Lift-off\", \
she said.\n") else self fi;
    }};
};
