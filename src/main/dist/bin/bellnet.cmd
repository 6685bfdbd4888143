@echo off
rem Runs BellNet from an unpacked distribution. BELLNET_OPTS goes to the JVM.
setlocal
set OPT_OUT_TRACKING=true
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\lib\jvm.options" %BELLNET_OPTS% -cp "%~dp0..\lib\*" org.bellnet.cli.Main %*
exit /b %ERRORLEVEL%
