# A filter that matches no test is a failure.
$ cd $project; out/test/unit no-such-test
~ no test's name has that word
[3]
