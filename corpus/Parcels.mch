/* expect: verified
   Records: a parcel has a weight and a stage, and only a paid parcel is sent. */
MACHINE Parcels

SETS PARCEL; STAGE = {received, sent}

DEFINITIONS LABEL == struct(weight : 1..3, paid : BOOL, stage : STAGE)

VARIABLES label

INVARIANT
  label : PARCEL +-> LABEL &
  !parcel.(parcel : dom(label) & label(parcel)'stage = sent => label(parcel)'paid = TRUE)

INITIALISATION label := {}

OPERATIONS
  receive(parcel, kilos) =
    PRE parcel : PARCEL & parcel /: dom(label) & kilos : 1..3 THEN
      label(parcel) := rec(weight : kilos, paid : FALSE, stage : received)
    END;

  price <-- pay(parcel) =
    PRE parcel : dom(label) & label(parcel)'paid = FALSE THEN
      label(parcel)'paid := TRUE || price := 4 * label(parcel)'weight
    END;

  send(parcel) =
    PRE parcel : dom(label) & label(parcel)'paid = TRUE THEN
      label(parcel)'stage := sent
    END
END
