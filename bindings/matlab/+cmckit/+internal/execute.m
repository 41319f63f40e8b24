function [status, said] = execute(exchange)
%EXECUTE Run cmc on the request in this folder. No text of the user's meets the shell.
output = fullfile(exchange, 'output.txt');
line = sprintf('%s --call %s >%s 2>&1', quoted(launcher()), quoted(exchange), quoted(output));
if ispc()
    status = system(['call ' line ' <NUL']);
else
    % MATLAB puts its own C++ and Fortran libraries before the system's.
    status = system(['unset LD_LIBRARY_PATH; exec ' line ' </dev/null']);
end
said = cmckit.internal.readText(output);
end

function file = launcher()
% The cmc of the archive or the checkout that holds this folder, or else the one on the PATH.
parent = fileparts(fileparts(fileparts(fileparts(mfilename('fullpath')))));
if ispc()
    places = {fullfile(parent, 'bin', 'cmc.bat')};
else
    places = {fullfile(parent, 'bin', 'cmc'), fullfile(fileparts(parent), 'cmc')};
end
places = [places(cellfun(@isfile, places)), {'cmc'}];
file = places{1};
end

function word = quoted(text)
if ispc()
    word = ['"' text '"'];
else
    word = ['''' strrep(text, '''', '''\''''') ''''];
end
end
