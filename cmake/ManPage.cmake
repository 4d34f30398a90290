# Writes cgm.1 from TEMPLATE and the help of each command of the program CGM.

unset(ENV{CGM_PLUGINS})
execute_process(COMMAND ${CGM} --help OUTPUT_VARIABLE overview COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE "\nExample.*" "" overview "${overview}")
string(REPLACE ";" "," overview "${overview}")
string(REGEX MATCHALL "\n  [a-z]+ +[^\n]+" entries "${overview}")
foreach(entry IN LISTS entries)
  string(REGEX MATCH "([a-z]+) +(.+)" entry "${entry}")
  string(APPEND COMMANDS ".SS cgm ${CMAKE_MATCH_1}\n${CMAKE_MATCH_2}.\n.PP\n")
  execute_process(COMMAND ${CGM} ${CMAKE_MATCH_1} --help OUTPUT_VARIABLE help
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "^" "\\(ha" help "${help}")
  # An option and its description become a tagged paragraph, which can wrap.
  string(REGEX REPLACE "\n  (\\\\-[^ ,]+(, [^ ]+)?) +([^\n]+)" "\n.fi\n.TP\n.B \\1\n\\\\&\\3\n.PP\n.nf"
         help "${help}")
  string(APPEND COMMANDS ".nf\n${help}\n.fi\n")
endforeach()
configure_file(${TEMPLATE} cgm.1 @ONLY)
file(TOUCH cgm.1)
