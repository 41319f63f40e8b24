function varargout = run(varargin)
%RUN Run a study of many recordings, and keep its folder.
%   result = cmckit.run('study.yaml')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('run', varargin{:});
end
