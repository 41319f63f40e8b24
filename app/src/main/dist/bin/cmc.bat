@echo off
rem Starts cmckit. JAVA_HOME chooses the Java, and JAVA_OPTS its options, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=60 %JAVA_OPTS% -jar "%~dp0..\lib\cmckit-app.jar" %*
exit /b %ERRORLEVEL%
