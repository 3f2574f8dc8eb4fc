# What `make debug` tells gdb, once that is attached.
set pagination off
handle SIGSTOP SIGCONT nostop noprint

define console
    shell echo $arg0 >out/debug/console
end
document console
Types a line into the machine's shell, as in: console "setprop persist.heartbeat 1"
end

break parse_new_section

# For Ctrl-C, gdb sends SIGINT. Init reads that from its descriptor, takes it for Ctrl-Alt-Del, and
# would reboot. So the call is undone.
break shutdown_begin if command == 0x01234567 && $_caller_is("take_signals")
commands
    silent
    return
    frame
end

continue
echo \nTry: actions, services, queue, next, continue, console "LINE", quit. `delete 1` lets the boot run.\n
