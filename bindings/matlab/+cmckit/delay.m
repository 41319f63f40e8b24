function varargout = delay(varargin)
%DELAY How much the EMG lags the EEG.
%   result = cmckit.delay(data, 'eeg', 'C3', 'emg', 'FDI')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('delay', varargin{:});
end
