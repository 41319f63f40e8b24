function varargout = coherence(varargin)
%COHERENCE The coherence spectrum with its statistics.
%   result = cmckit.coherence(data, 'eeg', 'C3', 'emg', 'FDI', 'segment', 1)
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('coherence', varargin{:});
end
