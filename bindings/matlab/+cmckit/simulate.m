function varargout = simulate(varargin)
%SIMULATE Write trials with a known coupling.
%   cmckit.simulate('cap.mat', 'channels', 32)
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('simulate', varargin{:});
end
