# Commands for gdb that print init's three lists. A node lies inside its object, so each step
# subtracts the node's offset, as node_to_item does.

define print_words
    set $word = $arg0->words
    set $left = (int)$arg0->count
    while $left-- > 0
        printf " %s", $word
        while *$word++
        end
    end
    printf "\n"
end

define print_heading
    if $arg0->builtin == unfold_firing
        printf "the event %s\n", $arg0->name
    else
        if $arg0->builtin
            printf "init's own step: %s\n", $arg0->name
        else
            printf "%s:%d: on", $arg0->place.file, $arg0->place.line
            set $trigger = $arg0->triggers
            while $trigger
                if $trigger->symbol->kind == SYMBOL_CONDITION
                    printf " property:%s", &$trigger->symbol->name[0]
                else
                    printf " %s", &$trigger->symbol->name[0]
                end
                set $trigger = $trigger->next
                if $trigger
                    printf " &&"
                end
            end
            printf "\n"
        end
    end
end

define actions
    set $node = action_list.next
    while $node != &action_list
        set $action = (struct action *)((char *)$node - (long)&((struct action *)0)->alist)
        print_heading $action
        set $link = $action->commands.next
        while $link != &$action->commands
            set $command = (struct statement *)((char *)$link - (long)&((struct statement *)0)->node)
            printf "    %s", keyword_info[$command->keyword].name
            print_words $command
            set $link = $link->next
        end
        set $node = $node->next
    end
    echo (the end of action_list)\n
end
document actions
Prints action_list: each action, with its commands.
end

define services
    set $node = service_list.next
    while $node != &service_list
        set $service = (struct service *)((char *)$node - (long)&((struct service *)0)->slist)
        output (enum service_state)$service->state
        printf ", pid %d:", $service->child.pid
        print_words $service->definition->command
        set $node = $node->next
    end
    echo (the end of service_list)\n
end
document services
Prints service_list: each service's state, pid, name and program.
end

define queue
    if queue_runner.action
        printf "running: "
        print_heading queue_runner.action
    end
    set $node = action_queue.next
    while $node != &action_queue
        set $action = (struct action *)((char *)$node - (long)&((struct action *)0)->qlist)
        if $action->android.repeated
            set $action = $action->android.repeated
        end
        print_heading $action
        set $node = $node->next
    end
    echo (the end of action_queue)\n
end
document queue
Prints action_queue, after the action that is running.
end
