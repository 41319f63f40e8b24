function varargout = detect(varargin)
%DETECT Test whether brain and muscle are coupled.
%   result = cmckit.detect(data, 'eeg', 'C3', 'emg', 'FDI')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('detect', varargin{:});
end
