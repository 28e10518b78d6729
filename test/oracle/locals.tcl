# Compiles procs without running them. Reads their definitions, each as hex on a line, and prints the locals of each
# as hex words; `-` for one that cannot be compiled alone.
while {[gets stdin line] >= 0} {
  set definition [encoding convertfrom utf-8 [binary decode hex $line]]
  if {[catch {
    # The words are read as Tcl reads them, by an interpreter that has no command but this one.
    set reader [interp create -safe]
    foreach command [$reader eval {info commands}] {$reader hide $command}
    $reader alias proc list
    $reader alias ::proc list
    try {lassign [$reader eval $definition] -> parameters body} finally {interp delete $reader}
    proc compiled $parameters $body
    set variables [dict get [tcl::unsupported::getbytecode proc compiled] variables]
  }]} {
    puts -
    continue
  }
  puts [lmap variable $variables {
    if {[llength $variable] < 2 || "temp" in [lindex $variable 0]} continue
    binary encode hex [encoding convertto utf-8 [lindex $variable 1]]
  }]
}
