namespace Reheat.Cli.Files;

/// <summary>
/// A place to write that was checked before any work began. A file is replaced in one step, so that a reader or a
/// crash finds either the old content or the new. A pipe or a device is written to once.
/// </summary>
internal sealed class OutputFile
{
    private readonly string _realPath;
    private readonly Action<Action<Stream>>? _send;

    private OutputFile(string name, string realPath, Action<Action<Stream>>? send)
    {
        Name = name;
        _realPath = realPath;
        _send = send;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    public bool IsReplaceable => _send is null;

    private string DraftPath => Path.Join(Path.GetDirectoryName(_realPath), $".reheat-{Environment.ProcessId}-{(uint)_realPath.GetHashCode(StringComparison.Ordinal):x8}.tmp");

    /// <summary>An output that is written by handing its writer to <paramref name="send"/>.</summary>
    public static OutputFile Streamed(string name, Action<Action<Stream>> send) => new(name, name, send);

    /// <summary>Makes sure that the path can be written, and changes nothing there.</summary>
    public static OutputFile Check(string path, string realPath)
    {
        var file = new OutputFile(path, realPath, null);
        file.Attempt(() =>
        {
            if (OpenIfSpecial(path, realPath) is { } special)
            {
                file = Streamed(path, write => write(special));
            }
            else
            {
                File.Create(file.DraftPath, bufferSize: 0, FileOptions.DeleteOnClose).Dispose();
            }
        });
        return file;
    }

    public void Replace(Action<Stream> write)
    {
        Append(write);
        Commit();
    }

    /// <summary>Adds to the next content, which stays out of sight until <see cref="Commit"/>.</summary>
    public void Append(Action<Stream> write) => Attempt(() =>
    {
        if (_send is not null)
        {
            _send(write);
            return;
        }

        using var draft = new FileStream(DraftPath, FileMode.Append, FileAccess.Write);
        if (!OperatingSystem.IsWindows() && File.Exists(_realPath))
        {
            File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(_realPath));
        }

        write(draft);
        draft.Flush(flushToDisk: true);
    });

    public void Commit()
    {
        if (IsReplaceable)
        {
            Attempt(() => File.Move(DraftPath, _realPath, overwrite: true));
        }
    }

    /// <summary>Renaming over a pipe or over /dev/null would put a plain file in its place.</summary>
    private static FileStream? OpenIfSpecial(string path, string realPath)
    {
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!stream.CanSeek || Path.GetDirectoryName(realPath) == "/dev")
            {
                return stream;
            }

            stream.Dispose();
            return null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (IsReplaceable && File.Exists(DraftPath))
            {
                File.Delete(DraftPath);
            }

            string cause = error switch
            {
                _ when Directory.Exists(Name) => "it is a folder",
                DirectoryNotFoundException => "its folder does not exist",
                FileNotFoundException => "its folder takes no new files",
                PathTooLongException => "its name is too long",
                UnauthorizedAccessException => "permission was denied",
                _ => error.Message.Split(" : '")[0],
            };
            throw new CommandException($"{Name} cannot be written: {cause}");
        }
    }
}
