using FjsspNfa.Model;

namespace FjsspNfa.Formats.Files;

/// <summary>Replaces a file in one step, so that a reader or a crash meets either the old one or the new one, whole.</summary>
internal static class AtomicFile
{
    private const int Tries = 6;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(60);

    /// <summary>By target: the name that a version of it was kept under. A later one takes its place.</summary>
    private static readonly Dictionary<string, string> Spares = [];

    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Temporaries = [];
    private static bool isAbandoned;

    public static void Write(string path, Action<Stream> write, bool overwrite = true) => Create(path, overwrite, temporary =>
    {
        using var stream = new FileStream(temporary, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        write(stream);
        stream.Flush(flushToDisk: true);
    });

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>For writers that want a path. The temporary file has the same extension.</summary>
    public static void Create(string path, bool overwrite, Action<string> create) => WithTemporary(path, (temporary, target) =>
    {
        create(temporary);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }

        if (overwrite)
        {
            Replace(temporary, target);
        }
        else
        {
            File.Move(temporary, target);
        }
    });

    /// <summary>Fails now if <see cref="Write"/> would fail later for want of a folder or permission.</summary>
    public static void Probe(string path) => WithTemporary(path, (_, target) =>
    {
        if (Path.Exists(target))
        {
            File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    });

    /// <summary>Lends an empty file beside the path, which is removed afterwards unless it was moved.</summary>
    public static void WithScratch(string path, Action<string> use) =>
        WithTemporary(path, (temporary, _) => use(temporary));

    /// <summary>For a process that is about to end: removes the files that are half written, and begins no more.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            isAbandoned = true;
            Array.ForEach([.. Temporaries], Release);
        }
    }

    /// <summary>The path with every link on the way followed, so that two names of one file compare equal.</summary>
    public static string RealPath(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return file.LinkTarget is not null ? RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName)
            : file.DirectoryName is { } folder ? Path.Combine(RealPath(folder), file.Name)
            : file.FullName;
    }

    /// <summary>
    /// Windows does not replace a file that another program holds open: a virus scanner for a moment, Excel for good.
    /// </summary>
    private static void Replace(string temporary, string target)
    {
        for (int tried = 1; ; tried++)
        {
            try
            {
                File.Move(temporary, target, overwrite: true);
                return;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && File.Exists(temporary))
            {
                if (tried == Tries)
                {
                    throw new InputException(
                        Words.Printable(
                            $"{target}: it cannot be replaced, perhaps since another program has it open. The new one"
                            + $" is kept as {KeepBeside(temporary, target)}."),
                        failure);
                }

                Thread.Sleep(Pause);
            }
        }
    }

    private static string KeepBeside(string temporary, string target)
    {
        lock (Gate)
        {
            var names = Enumerable.Range(2, int.MaxValue - 2)
                .Select(number => $"{Path.ChangeExtension(target, null)} ({number}){Path.GetExtension(target)}");
            string spare = Spares[target] = Spares.GetValueOrDefault(target) ?? names.First(name => !Path.Exists(name));
            File.Move(temporary, spare, overwrite: true);
            return spare;
        }
    }

    private static void WithTemporary(string path, Action<string, string> use)
    {
        string? temporary = null;
        try
        {
            string target = RealPath(path);
            temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".{Guid.NewGuid():N}{Path.GetExtension(path)}");
            Reserve(temporary);
            use(temporary, target);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException || path.Length == 0)
        {
            string cause = failure is DirectoryNotFoundException ? "Its folder does not exist."
                : Directory.Exists(path) ? "It is a folder."
                : failure is UnauthorizedAccessException ? "Permission is denied."
                : failure.Message.Replace(temporary ?? "\0", path, StringComparison.Ordinal);
            throw new InputException(Words.Printable($"{path}: it cannot be written. {cause}"), failure);
        }
        finally
        {
            Release(temporary);
        }
    }

    private static void Reserve(string temporary)
    {
        lock (Gate)
        {
            if (isAbandoned)
            {
                throw new IOException("The program was interrupted.");
            }

            File.Open(temporary, FileMode.CreateNew).Dispose();
            Temporaries.Add(temporary);
        }
    }

    private static void Release(string? temporary)
    {
        lock (Gate)
        {
            if (temporary is not null && Temporaries.Remove(temporary) && File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
