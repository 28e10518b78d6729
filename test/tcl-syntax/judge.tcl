# Says how Tcl itself reads generated scripts. Each line of input is one script, as hexadecimal UTF-8.
# Each line of output lists the words of the commands that ran, and then how the script ended.
# The scripts run in an interpreter that has none of Tcl's commands but those below.

proc hex {text} { binary encode hex [encoding convertto utf-8 $text] }

proc record {args} {
    lappend ::log [join [lmap word $args { hex $word }] ,]
    return R
}

proc fillElement {name index -} { interp invokehidden child set ::b($index) "<$index>" }

interp create -safe child
child eval { set a A; set () E; array set b {} }
interp alias child fillElement {} fillElement
child eval { trace add variable b read fillElement }
foreach command [child eval { info commands }] {
    if {$command ne "fillElement"} { catch { interp hide child $command } }
}
interp alias child unknown {} record
proc asScript {text} { child eval $text; return R }
proc asList {text} { record {*}[lrange $text 0 end] }
proc asSubst {text} { record [interp invokehidden child subst $text] }
foreach command {asScript asList asSubst} { interp alias child $command {} $command }

while {[gets stdin line] >= 0} {
    set log {}
    set failed [catch { child eval [encoding convertfrom utf-8 [binary decode hex $line]] } message]
    puts "[join $log { }]|[expr {$failed ? [hex $message] : {}}]"
}
