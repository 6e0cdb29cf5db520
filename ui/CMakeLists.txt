# The document and the worker know nothing of GTK.
file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS model/*.c)
add_library(ritz-model STATIC ${model_sources})
target_link_libraries(ritz-model PUBLIC ritz-plot ritz-core)

# Every file in resources/ is built in, as /org/ritzlab/RitzLab/ and its path there.
set(resource_dir ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE resources CONFIGURE_DEPENDS RELATIVE ${resource_dir} ${resource_dir}/*)
list(TRANSFORM resources REPLACE "(.+)" "<file>\\1</file>" OUTPUT_VARIABLE resource_lines)
list(TRANSFORM resources PREPEND ${resource_dir}/)

# So are the user's pages of the manual, in the order in which Help lists them.
set(manual guide.md printed.md formulas.md working.md classroom.md lectures.md interval.md plane.md
  plates.md mathematics.md files.md command-line.md)
set(docs_dir ${PROJECT_SOURCE_DIR}/docs)
list(TRANSFORM manual REPLACE "(.+)" "<file alias=\"manual/\\1\">${docs_dir}/\\1</file>"
  OUTPUT_VARIABLE manual_lines)
list(JOIN manual_lines "\n" manual_lines)
list(JOIN manual "," manual_pages)
set_source_files_properties(help/manual.c PROPERTIES
  COMPILE_DEFINITIONS RITZ_MANUAL_PAGES="${manual_pages}")
list(TRANSFORM manual PREPEND ${docs_dir}/)

set(icon ${PROJECT_SOURCE_DIR}/data/icons/org.ritzlab.RitzLab.svg)
set(icon_line "<file alias=\"icons/scalable/apps/org.ritzlab.RitzLab.svg\">${icon}</file>")
list(APPEND resource_lines ${icon_line})
if(WIN32) # which has no loader for SVG, and brings the icons as PNG files
  list(FILTER resource_lines EXCLUDE REGEX "\\.svg<")
endif()
list(JOIN resource_lines "\n" resource_lines)
file(CONFIGURE OUTPUT ui.gresource.xml CONTENT [[
<gresources><gresource prefix="/org/ritzlab/RitzLab">
@resource_lines@
@manual_lines@
</gresource></gresources>
]] @ONLY)
find_program(GLIB_COMPILE_RESOURCES glib-compile-resources REQUIRED)
add_custom_command(OUTPUT ui-resources.c
  COMMAND ${GLIB_COMPILE_RESOURCES} --generate-source --c-name ritz_ui --sourcedir ${resource_dir}
    --target ui-resources.c ui.gresource.xml
  DEPENDS ${resources} ${manual} ${icon} ${CMAKE_CURRENT_BINARY_DIR}/ui.gresource.xml)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/ui-resources.c PROPERTIES COMPILE_OPTIONS -w)

file(GLOB_RECURSE widget_sources CONFIGURE_DEPENDS
  view/*.c widgets/*.c canvas/*.c slider/*.c pages/*.c results/*.c panel/*.c gallery/*.c help/*.c
  lecture/*.c window/*.c)
add_library(ritz-ui STATIC ${widget_sources} ${CMAKE_CURRENT_BINARY_DIR}/ui-resources.c)
target_link_libraries(ritz-ui PUBLIC ritz-model PkgConfig::ADWAITA PRIVATE PkgConfig::MD4C)
# Nothing calls the resources by name, so the linker has to be told to keep them.
target_link_options(ritz-ui INTERFACE LINKER:--undefined=ritz_ui_get_resource)
