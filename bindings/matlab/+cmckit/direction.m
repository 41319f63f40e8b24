function varargout = direction(varargin)
%DIRECTION Which signal leads.
%   result = cmckit.direction(data, 'eeg', 'C3', 'emg', 'FDI')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('direction', varargin{:});
end
