function varargout = compare(varargin)
%COMPARE Whether coherence differs between two recordings, or two events of one.
%   result = cmckit.compare(before, after, 'eeg', 'C3', 'emg', 'FDI')
%   result = cmckit.compare(data, 'event', 1, 'versus', 2, 'eeg', 'C3', 'emg', 'FDI')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('compare', varargin{:});
end
