# Unless it is PID 1, init only explains itself.
$ $project/out/init --version
~ ^retroinit [0-9]+\.[0-9]+$
$ $project/out/init
~ ^usage: init boots the machine when it is PID 1
[2]
