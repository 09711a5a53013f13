/* expect: verified
   Strings: a greeting in each language that has been taught. */
MACHINE Greeter

VARIABLES greeting, language

INVARIANT
  greeting : STRING +-> STRING &
  language : dom(greeting)

INITIALISATION
  greeting := {"English" |-> "Hello, \"friend\"!", "Español" |-> "¡Hola!"} ||
  language := "English"

OPERATIONS
  teach(name, words) =
    PRE name : STRING & words : STRING & words /= "" THEN
      greeting(name) := words
    END;

  choose(name) =
    PRE name : dom(greeting) THEN
      language := name
    END;

  words <-- greet = words := greeting(language)
END
