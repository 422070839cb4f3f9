using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Output;

/// <summary>Vets output paths before any work is done, and lets one failed write cost nothing else.</summary>
internal sealed class OutputFiles(IEnumerable<string> inputs, Terminal terminal)
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);
    private static readonly StringComparer PathComparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> inputPaths = new(
        inputs.SelectMany(path => Directory.Exists(path) ? ShopFolder.FilesIn(path) : [path]).Where(File.Exists)
            .Select(AtomicFile.RealPath),
        PathComparer);

    private readonly HashSet<string> claimed = new(PathComparer);
    private CancellationToken lateSignal;

    public bool HasFailed { get; set; }

    public static string KindOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <param name="paths">The files to be written later.</param>
    /// <param name="kinds">The extensions that they may have; none means any.</param>
    public string[] Claim(string[] paths, params string[] kinds)
    {
        Array.ForEach(paths, path => ClaimOne(path, kinds));
        return paths;
    }

    /// <summary>For files in a folder that is made if it is not there.</summary>
    public void ClaimIn(string folder, string[] paths)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(Words.Printable(folder), $"the folder cannot be made. {failure.Message}");
        }

        Claim(paths);
    }

    /// <summary>
    /// For files in a folder that may not exist yet: only keeps them apart from the inputs and other outputs.
    /// </summary>
    public void Reserve(string[] paths) => Array.ForEach(paths, ReserveOne);

    /// <summary>
    /// A signal that stopped the search asks for the outputs. One that comes later asks for an end, so the outputs
    /// that are not done soon after it are given up. JSON never is, since all the others can be made from it.
    /// </summary>
    public void GiveWayTo(CancellationToken signal) => lateSignal = signal.IsCancellationRequested ? default : signal;

    public void Attempt(string path, Action write)
    {
        try
        {
            var work = Threads.Start(write);
            WaitHandle.WaitAny([((IAsyncResult)work).AsyncWaitHandle, lateSignal.WaitHandle]);
            if (KindOf(path) != PlanFiles.Json && Task.WaitAny([work], Grace) < 0)
            {
                AtomicFile.AbandonAll();
                throw new IOException("The program was interrupted.");
            }

            work.GetAwaiter().GetResult();
        }
        catch (Exception failure)
        {
            HasFailed = true;
            terminal.Tell(failure is InputException { InnerException: not null }
                ? $"fjssp: {failure.Message}"
                : $"fjssp: {path}: it cannot be written. {failure.Message}");
        }
    }

    private void ClaimOne(string path, string[] kinds)
    {
        if (kinds.Length > 0 && !kinds.Contains(KindOf(path)))
        {
            throw new InputException(
                Words.Printable(path), $"the extension chooses the format, and here it must be {Words.List(kinds, "or")}.");
        }

        AtomicFile.Probe(path);
        ReserveOne(path);
    }

    private void ReserveOne(string path)
    {
        string place = Words.Printable(path);
        if (inputPaths.Contains(AtomicFile.RealPath(path)))
        {
            throw new InputException(place, "this is an input file, and those are never overwritten. Choose another name.");
        }

        if (!claimed.Add(AtomicFile.RealPath(path)))
        {
            throw new InputException(place, "this file is named as an output twice.");
        }
    }
}
