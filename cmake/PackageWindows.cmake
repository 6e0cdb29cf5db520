# Gives the programs for Windows their icon, manifest and version. cmake/windows/build packs them.
find_program(RSVG_CONVERT rsvg-convert REQUIRED)
find_program(ICOTOOL icotool REQUIRED)

set(templates ${CMAKE_CURRENT_LIST_DIR}/windows)
set(folder ${PROJECT_BINARY_DIR}/windows)
configure_file(${templates}/program.manifest ${folder}/program.manifest COPYONLY)

set(svg ${PROJECT_SOURCE_DIR}/data/icons/org.ritzlab.RitzLab.svg)
foreach(size 16 24 32 48 64 256)
  list(APPEND draw COMMAND ${RSVG_CONVERT} -w ${size} -h ${size} -o ${size}.png ${svg})
endforeach()
add_custom_command(OUTPUT ${folder}/ritzlab.ico ${draw}
  COMMAND ${ICOTOOL} -c -o ritzlab.ico 16.png 24.png 32.png 48.png 64.png --raw=256.png
  DEPENDS ${svg} WORKING_DIRECTORY ${folder} VERBATIM)

# Windows shows the description as the program's name. CMake's own rule for resources would pass
# the C compiler's options to windres.
function(describe program description)
  configure_file(${templates}/program.rc.in ${folder}/${program}.rc @ONLY)
  add_custom_command(OUTPUT ${folder}/${program}.o
    COMMAND ${CMAKE_RC_COMPILER} ${program}.rc ${program}.o
    DEPENDS ${folder}/${program}.rc ${folder}/program.manifest ${folder}/ritzlab.ico
    WORKING_DIRECTORY ${folder} VERBATIM)
  add_custom_target(${program}-resources DEPENDS ${folder}/${program}.o)
  add_dependencies(${program} ${program}-resources)
  target_link_libraries(${program} PRIVATE ${folder}/${program}.o)
endfunction()

describe(ritzlab "Ritz Lab")
describe(ritzlab-cli "Ritz Lab on the command line")
