# Without a compiler, the smallest shipped build that covers the image goes in.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ port_with() { echo " $1" >>tree/init.acme.rc; archive >r; initrc port r -o new --android 2.3 --force; }
$ port_with 'chmod 0600 /a'
~ so init is .*/armel/android-4.0/init$
$ port_with 'restorecon /a'
~ so init is .*/armel/android-4.3/init$
$ port_with 'switch_root /a'
~ so init is .*/armel/init$
