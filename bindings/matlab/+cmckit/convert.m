function varargout = convert(varargin)
%CONVERT Write a recording as .mat, .npz or .csv.
%   cmckit.convert('grip.smr', 'grip.mat')
%
%   See also CMCKIT.CALL, for the data, the options and the result.
[varargout{1:nargout}] = cmckit.call('convert', varargin{:});
end
