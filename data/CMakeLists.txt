find_program(MSGFMT msgfmt REQUIRED)

set(app_id org.ritzlab.RitzLab)
set(po_dir ${CMAKE_CURRENT_SOURCE_DIR}/po)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS po/LINGUAS)
file(STRINGS po/LINGUAS languages)

# The catalogues lie beside the built programs, where app/start.c looks first.
foreach(language ${languages})
  set(folder ${PROJECT_BINARY_DIR}/catalogues/${language}/LC_MESSAGES)
  add_custom_command(OUTPUT ${folder}/ritzlab.mo
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${MSGFMT} --check-format -o ${folder}/ritzlab.mo ${po_dir}/${language}.po
    DEPENDS po/${language}.po VERBATIM)
  install(FILES ${folder}/ritzlab.mo DESTINATION ${CMAKE_INSTALL_LOCALEDIR}/${language}/LC_MESSAGES)
  list(APPEND catalogues ${folder}/ritzlab.mo)
  list(APPEND po_files po/${language}.po)
endforeach()
add_custom_target(catalogues ALL DEPENDS ${catalogues})

# Merges every translation into `template`, and installs the result as `name` in share/`folder`.
function(install_translated kind template folder name)
  add_custom_command(OUTPUT ${name}
    COMMAND ${MSGFMT} --${kind} --template ${CMAKE_CURRENT_SOURCE_DIR}/${template}
      -d ${po_dir} -o ${name}
    DEPENDS ${template} po/LINGUAS ${po_files} VERBATIM)
  add_custom_target(translate-${template} ALL DEPENDS ${name})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
endfunction()

install_translated(desktop ${app_id}.desktop.in applications ${app_id}.desktop)
install_translated(xml ${app_id}.metainfo.xml.in metainfo ${app_id}.metainfo.xml)
install_translated(xml ${app_id}.mime.xml.in mime/packages ${app_id}.xml)

set(icons ${CMAKE_INSTALL_DATADIR}/icons/hicolor)
install(FILES icons/${app_id}.svg DESTINATION ${icons}/scalable/apps)
install(FILES icons/${app_id}-symbolic.svg DESTINATION ${icons}/symbolic/apps)

install(FILES man/ritzlab.1 man/ritzlab-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

add_custom_target(update-translations COMMAND ${po_dir}/update VERBATIM)
