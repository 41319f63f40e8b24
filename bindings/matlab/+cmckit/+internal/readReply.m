function result = readReply(exchange)
%READREPLY The result that cmc left, with its summary and its signals.
reply = jsondecode(cmckit.internal.readText(fullfile(exchange, 'reply.json')));
result = jsondecode(cmckit.internal.readText(fullfile(reply.folder, 'result.json')));
result.summary = reply.summary;
if any(strcmp(result.files, 'enhanced.mat'))
    result.signals = load(fullfile(reply.folder, 'enhanced.mat'));
end
if any(strcmp(result.files, 'virtual.mat'))
    result.virtual = fieldTrip(load(fullfile(reply.folder, 'virtual.mat')));
end
end

function data = fieldTrip(mix)
trials = size(mix.eeg, 1);
data.label = {'virtual'; 'muscle'};
data.fsample = mix.fs;
data.trial = arrayfun(@(k) [mix.eeg(k, :); mix.emg(k, :)], 1:trials, 'UniformOutput', false);
data.time = repmat({mix.t(:).'}, 1, trials);
end
