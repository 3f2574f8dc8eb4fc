# The graph has the stages in order and the services by their state, and Graphviz takes it.
needs dot
$ . $project/test/transcripts/plan/board.sh
$ initrc graph --root root | tee graph
~ 1\. <b>late-init.*fires.* boot.*\n.*2\. <b>boot
~ palegreen">vold
~ white">adbd <i>disabled
~ t.usb</b><br/>= adb
~ class &#60;main&#62;
$ grep -c 'color=black];' graph; grep -c dir=back graph
= 2
= 1
$ dot -Tsvg -O graph 2>&1 | sed /Fontconfig/d
=
