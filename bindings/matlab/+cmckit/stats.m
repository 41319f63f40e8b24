function varargout = stats(varargin)
%STATS Limits, intervals and the data that a study needs.
%   result = cmckit.stats('segments', 100, 'msc', 0.1)
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('stats', varargin{:});
end
