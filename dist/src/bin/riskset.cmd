@echo off
rem Starts Riskset with its own Java, or that in JAVA_HOME, or else on the PATH. RISKSET_OPTS adds options for the JVM.
setlocal
for %%H in ("%~dp0..") do set "RISKSET_HOME=%%~fH"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%RISKSET_HOME%\runtime\bin\java.exe" set "JAVA=%RISKSET_HOME%\runtime\bin\java"

rem --memory bounds the whole process. The heap gets 35 percent, and the command gives DuckDB its share.
set "MEMORY="
:next
if "%~1"=="" goto run
if "%~1"=="--memory" set "MEMORY=%~2"
shift
goto next

:run
set "HEAP=-XX:MaxRAMPercentage=35"
if not defined MEMORY goto start
set "MEGABYTES=1"
if not "%MEMORY:g=%"=="%MEMORY%" set "MEGABYTES=1024"
if not "%MEMORY:t=%"=="%MEMORY%" set "MEGABYTES=1048576"
for /f "tokens=1,2 delims=.mMgGtTiIbB " %%A in ("%MEMORY%") do set "WHOLE=%%A" & set "TENTHS=%%B0"
set "TENTHS=%TENTHS:~0,1%"
set /a "MEGABYTES=(WHOLE * 10 + TENTHS) * MEGABYTES / 10 * 35 / 100"
if %MEGABYTES% geq 32 set "HEAP=-Xmx%MEGABYTES%m"

:start
rem The JVM refuses two collectors, so ours gives way to the user's, and to a file of options, which may hold one.
set COLLECTOR="@%RISKSET_HOME%\bin\collector.options"
set | findstr /b /i "RISKSET_OPTS= JDK_JAVA_OPTIONS= JAVA_TOOL_OPTIONS= _JAVA_OPTIONS=" | findstr /l "+UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC XX:-UseParallelGC XX:Flags= XX:VMOptionsFile= @" >nul && set "COLLECTOR="
"%JAVA%" "@%RISKSET_HOME%\bin\jvm.options" %COLLECTOR% %HEAP% %RISKSET_OPTS% "-Driskset.home=%RISKSET_HOME%" --module-path "%RISKSET_HOME%\lib" --module org.riskset.cli/org.riskset.cli.Main %*
exit /b %ERRORLEVEL%
