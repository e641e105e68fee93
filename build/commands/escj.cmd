@echo off
rem The command of an installed ESC Workbench, which runs on the Node inside the application. It is also escjava2.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\ESC Workbench.exe" "%~dp0..\app.asar.unpacked\dist\%~n0.js" %*
