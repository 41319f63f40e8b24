function text = readText(file)
%READTEXT A UTF-8 file, whatever the system's encoding.
id = fopen(file, 'r');
bytes = fread(id, [1 Inf], '*uint8');
fclose(id);
text = '';
if ~isempty(bytes)
    text = native2unicode(bytes, 'UTF-8');
end
end
