function varargout = call(command, varargin)
%CALL Run a cmc command. cmckit.enhance(...) is cmckit.call('enhance', ...).
%   result = cmckit.call(command, data, ..., 'option', value, ...)
%
%   A recording is any of:
%     a FieldTrip or EEGLAB structure, or the path of a file;
%     a matrix of channels x samples (x trials), with 'fs' and 'labels';
%     the values of 'eeg' and 'emg', each a vector or trials x samples, with 'fs';
%     a struct of arrays, named like the variables of a MAT file.
%   Further recordings are runs of the same subject, except in compare.
%
%   Options are the flags of "cmc COMMAND --help": 'band', [15 30], 'eeg',
%   {'C3', 'C4'}, 'rectify', true, 'learner', struct('name', 'ksvd'). [] means
%   the default. An option that names a recording, such as 'test', takes any of
%   the above. Nothing stays on disk unless 'out' names a folder.
%
%   The result has the keys of result.json, with _ for -, and:
%     summary   what the command prints; shown if no result is asked for
%     signals   from enhance, the variables of enhanced.mat
%     virtual   from enhance on many channels, the mix as a FieldTrip structure
%
%   Errors are cmckit:input or cmckit:failed. A warning's identifier is its code,
%   such as cmckit:mains_line.
exchange = tempname();
[made, why] = mkdir(exchange);
if ~made
    error('cmckit:failed', 'Cannot make the temporary folder %s: %s', exchange, why);
end
cleanup = onCleanup(@() remove(exchange));

cmckit.internal.writeRequest(exchange, command, varargin);
[status, said] = cmckit.internal.execute(exchange);
if ~isfile(fullfile(exchange, 'reply.json'))
    said = regexprep(strtrim(said), '^Error: ', '');
    if status == 2
        error('cmckit:input', '%s', said);
    end
    error('cmckit:failed', 'cmc stopped with status %d. %s', status, said);
end
result = cmckit.internal.readReply(exchange);
backtrace = warning('query', 'backtrace');
restore = onCleanup(@() warning(backtrace.state, 'backtrace'));
warning('off', 'backtrace');
for k = 1:numel(result.warnings)
    caveat = result.warnings(k);
    warning(['cmckit:' regexprep(caveat.code, '\W', '_')], '%s', caveat.message);
end
if status ~= 0
    error('cmckit:failed', 'Part of the work failed.\n%s', result.summary);
elseif nargout == 0
    fprintf('%s\n', result.summary);
else
    varargout = {result};
end
end

function remove(folder)
if cmckit.internal.isOctave()
    confirm_recursive_rmdir(false, 'local');
end
rmdir(folder, 's');
end
