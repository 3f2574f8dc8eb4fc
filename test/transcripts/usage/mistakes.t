# Bad usage gets a message and the status 2.
$ mkdir dir; touch file
$ misuse() { initrc "$@" 2>message; status=$?; cat message; test $status = 2 && grep -q '^initrc: ' message; }
$ misuse check
$ misuse check /no/such
$ misuse check dir
$ misuse check --root /no/such
$ misuse check --stric file
~ did you mean '--strict'
$ misuse check --strict=yes file
$ misuse check --why a file
~ check has no option --why
$ misuse check --android new file
$ misuse check --prop x file
$ misuse check file --prop
~ --prop needs a value
$ misuse plan
$ misuse chekc
~ did you mean 'check'
$ misuse boot
$ misuse pack dir
