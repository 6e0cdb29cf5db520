; Installs Ritz Lab for one user, with no administrator. cmake/windows/build defines VERSION, FOLDER
; (what the zip holds), PARTS (the icon and contents.nsh) and OUTPUT.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define WINDOWS "Software\Microsoft\Windows\CurrentVersion"
!define ENTRY "${WINDOWS}\Uninstall\RitzLab"
!define SHORTCUT "$SMPROGRAMS\Ritz Lab.lnk"

Name "Ritz Lab"
BrandingText "Ritz Lab ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Ritz Lab"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "Ritz Lab"
VIAddVersionKey /LANG=0 FileDescription "Ritz Lab Setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "GNU General Public License, version 3 or later"

!define MUI_ICON "${PARTS}/ritzlab.ico"
!define MUI_UNICON "${PARTS}/ritzlab.ico"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${NSISDIR}/Contrib/Graphics/Wizard/nsis3-metro.bmp"
!define MUI_FINISHPAGE_RUN "$INSTDIR\ritzlab.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(removing)"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Language CODE NAME: one of data/po/LINGUAS, and what NSIS calls it.
!macro Language code name
  !insertmacro MUI_LANGUAGE ${name}
  !define ID_${code} ${LANG_${name}}
!macroend
!insertmacro Language en English
!insertmacro Language pl Polish
!insertmacro Language ru Russian
!insertmacro Language zh_CN SimpChinese

!macro Translate name code text
  LangString ${name} ${ID_${code}} "${text}"
!macroend
!insertmacro Translate running en "Ritz Lab is running. Close it, and try again."
!insertmacro Translate running pl "Ritz Lab jest uruchomiony. Zamknij go i spróbuj ponownie."
!insertmacro Translate running ru "Ritz Lab запущен. Закройте его и повторите попытку."
!insertmacro Translate running zh_CN "Ritz Lab 正在运行。请将其关闭后重试。"
!insertmacro Translate removing en \
  "Ritz Lab will be removed, with its settings and its copies of unsaved work. The files that you saved will stay."
!insertmacro Translate removing pl \
  "Ritz Lab zostanie usunięty wraz z ustawieniami i kopiami niezapisanej pracy. Zapisane pliki pozostaną."
!insertmacro Translate removing ru \
  "Ritz Lab будет удалён вместе с настройками и копиями несохранённой работы. Сохранённые вами файлы останутся."
!insertmacro Translate removing zh_CN "将删除 Ritz Lab 及其设置和未保存工作的副本。您已保存的文件会保留。"

!include "${PARTS}/contents.nsh"

; A running program cannot be opened for writing.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(running)" /SD IDCANCEL IDCANCEL`
      Abort
    ${EndIf}
  ${Loop}
!macroend

!macro WaitForPrograms folder
  !insertmacro WaitUntilClosed "${folder}\ritzlab.exe"
  !insertmacro WaitUntilClosed "${folder}\ritzlab-cli.exe"
!macroend

!macro Register extension name
  WriteRegStr HKCU "${CLASSES}\${extension}" "" "RitzLab${extension}"
  WriteRegStr HKCU "${CLASSES}\RitzLab${extension}" "" "${name}"
  WriteRegStr HKCU "${CLASSES}\RitzLab${extension}\DefaultIcon" "" "$INSTDIR\ritzlab.exe,0"
  WriteRegStr HKCU "${CLASSES}\RitzLab${extension}\shell\open\command" "" '"$INSTDIR\ritzlab.exe" "%1"'
!macroend

; An extension that another program has taken since is left to it.
!macro Unregister extension name
  DeleteRegKey HKCU "${CLASSES}\RitzLab${extension}"
  ReadRegStr $0 HKCU "${CLASSES}\${extension}" ""
  ${If} $0 == "RitzLab${extension}"
    DeleteRegKey HKCU "${CLASSES}\${extension}"
    DeleteRegKey HKCU "${WINDOWS}\Explorer\FileExts\${extension}"
  ${EndIf}
!macroend

Section
  ; An earlier version knows best which files are its own.
  ReadRegStr $1 HKCU "${ENTRY}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    !insertmacro WaitForPrograms $1
    ExecWait '"$1\uninstall.exe" /S /UPDATE _?=$1'
    Delete "$1\uninstall.exe"
    RMDir $1
  ${EndIf}

  SetOutPath $INSTDIR
  File /r "${FOLDER}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; The folder that the shortcut starts the program in.
  SetOutPath $DOCUMENTS
  CreateShortcut "${SHORTCUT}" "$INSTDIR\ritzlab.exe"
  !insertmacro ForEachType Register
  ${RefreshShellIcons}

  WriteRegStr HKCU "${ENTRY}" DisplayName "Ritz Lab"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\ritzlab.exe,0"
  WriteRegStr HKCU "${ENTRY}" Publisher "The Ritz Lab project"
  WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro WaitForPrograms $INSTDIR
  ; File by file, since the folder may hold the user's own.
  !insertmacro ForEachFile Delete RMDir
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  RMDir "$LOCALAPPDATA\Programs"
  Delete "${SHORTCUT}"
  DeleteRegKey HKCU "${ENTRY}"

  ${GetParameters} $0
  ${If} $0 != "/S /UPDATE"
    RMDir /r "$LOCALAPPDATA\ritzlab"
    !insertmacro ForEachType Unregister
    ${RefreshShellIcons}
  ${EndIf}
SectionEnd

; The uninstaller runs as a copy in the temporary folder, which only an administrator could have
; removed at the next start of Windows. So a hidden shell does that, with ping for its pauses.
Function un.onUninstSuccess
  ${GetFileName} $EXEDIR $1
  StrCpy $2 $1 4
  ${If} $2 == "~nsu"
    SetOutPath $TEMP
    ExecShell open "$SYSDIR\cmd.exe" \
      '/d /c for /l %i in (1,1,30) do if exist $1 (ping -n 2 127.0.0.1 & del $1\$EXEFILE & rmdir $1 )' SW_HIDE
  ${EndIf}
FunctionEnd
