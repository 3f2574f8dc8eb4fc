# A feature keeps the keywords that it uses itself.
$ put root/init.rc 'on boot' '    write /a b'
$ initrc tailor --root root --with rescue
~ ^  start +the feature 'rescue' uses it
~ ^  console +the feature 'rescue' uses it
$ initrc tailor --root root --with rescue --without console
~ cannot leave out 'console': the feature 'rescue' uses it
[1]
$ initrc tailor --without console -o config.h; cat config.h
! FEATURE_rescue
