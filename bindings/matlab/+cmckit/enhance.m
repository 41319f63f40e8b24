function varargout = enhance(varargin)
%ENHANCE Enhance coherence, and show how much of the gain is real.
%   result = cmckit.enhance(data, 'eeg', 'all', 'emg', 'FDI')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('enhance', varargin{:});
end
