; Run by pack.sh, in the folder that holds Overland/ and removals.nsh.
; It installs for one user, and so needs no administrator.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Overland"
!define APP_PATH_KEY "Software\Microsoft\Windows\CurrentVersion\App Paths\overland.exe"
!define FILE_TYPE "Overland.Terrain"

Name "Overland"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Overland"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey FileDescription "Overland's installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "MIT licence"
VIAddVersionKey ProductName "Overland"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\overland.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; These add Overland to "Open with", and leave each type's usual program as it is.
!macro offer extension
  WriteRegStr HKCU "Software\Classes\${extension}\OpenWithProgids" "${FILE_TYPE}" ""
!macroend
!macro withdraw extension
  DeleteRegValue HKCU "Software\Classes\${extension}\OpenWithProgids" "${FILE_TYPE}"
!macroend
!macro for_each_extension action
  !insertmacro ${action} .w3x
  !insertmacro ${action} .w3m
  !insertmacro ${action} .w3n
  !insertmacro ${action} .w3e
  !insertmacro ${action} .lev
  !insertmacro ${action} .wld
  !insertmacro ${action} .esm
  !insertmacro ${action} .esp
  !insertmacro ${action} .esl
  !insertmacro ${action} .r16
  ; Tells Explorer that file types have changed.
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  SetOutPath "$INSTDIR"
  File /r "Overland/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  CreateShortcut "$SMPROGRAMS\Overland.lnk" "$INSTDIR\overland.exe"
  ; The user's PATH is left alone; this prompt has the program on its own.
  SetOutPath "$PROFILE"
  CreateShortcut "$SMPROGRAMS\Overland command prompt.lnk" "$SYSDIR\cmd.exe" '/k set "PATH=$INSTDIR;%PATH%"'
  WriteRegStr HKCU "${APP_PATH_KEY}" "" "$INSTDIR\overland.exe"

  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "Game terrain"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" '"$INSTDIR\overland.exe",0'
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\overland.exe" "%1"'
  !insertmacro for_each_extension offer

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Overland"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\overland.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The Overland project"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; The user's settings and bookmarks stay.
Section Uninstall
  ClearErrors
  Delete "$INSTDIR\overland.exe"
  ${If} ${Errors}
    MessageBox MB_ICONEXCLAMATION "Overland is still running. Close it, and uninstall again." /SD IDOK
    Abort
  ${EndIf}
  !include removals.nsh
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Overland.lnk"
  Delete "$SMPROGRAMS\Overland command prompt.lnk"
  DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
  DeleteRegKey HKCU "${APP_PATH_KEY}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro for_each_extension withdraw
SectionEnd
