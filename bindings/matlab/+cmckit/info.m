function varargout = info(varargin)
%INFO The channels and events, as the analyses see them.
%   cmckit.info(data)
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('info', varargin{:});
end
