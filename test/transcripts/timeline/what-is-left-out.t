# Earlier boots and later lines are left out, and that is said.
$ put log 'init: trace 9000 step first: 5 ms' 'init: trace 100 step second: 5 ms' 'init: trace 90000 step third: 5 ms'
$ initrc timeline log
~ 2 boots, and the last is drawn\n.*1 lines come after a quiet spell
! first|third
$ initrc timeline log --all
~ third
$ put log "init: started service 'a'"; initrc timeline log -o none.svg
~ has no trace: boot with androidboot.trace=1
[1]
$ test ! -e none.svg
