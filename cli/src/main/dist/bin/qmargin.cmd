@echo off
rem Starts qmargin. It reads JAVA_HOME, JAVA_OPTS, and QMARGIN_CLASSPATH for more backend jars.
setlocal
set "QMARGIN_JAVA=java"
if defined JAVA_HOME set "QMARGIN_JAVA=%JAVA_HOME%\bin\java"
set "QMARGIN_JARS=%~dp0..\lib\*;%~dp0..\backends\*"
if defined QMARGIN_CLASSPATH set "QMARGIN_JARS=%QMARGIN_JARS%;%QMARGIN_CLASSPATH%"
"%QMARGIN_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=75 %JAVA_OPTS% -cp "%QMARGIN_JARS%" dev.qmargin.cli.Main %*
exit /b %ERRORLEVEL%
