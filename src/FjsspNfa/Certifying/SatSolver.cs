using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>CaDiCaL, as a program of its own.</summary>
internal sealed class SatSolver
{
    public const string Missing = $"No cadical is on the path, so only arithmetic was tried. {Advice}";

    private const string Advice =
        "Install CaDiCaL with \"apt install cadical\" or \"brew install cadical\", or name it with --sat-solver PATH.";

    private const int Satisfiable = 10, Unsatisfiable = 20;

    /// <summary>
    /// Quiet, with no model and a proof as text. On our formulas it is faster aimed at a refutation, and without
    /// inprocessing.
    /// </summary>
    private static readonly string[] Settings = ["-q", "-n", "--no-binary", "--unsat", "--inprocessing=0"];

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);
    private static readonly ConcurrentDictionary<Process, bool> Running = [];

    private readonly string program;

    private SatSolver(string program) => this.program = Path.GetFullPath(program);

    /// <summary>The given file or program on the path, or else cadical. Null if that is missing.</summary>
    public static SatSolver? Find(string? given)
    {
        string name = given ?? "cadical";
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var onPath = folders.Where(Path.IsPathFullyQualified).Select(folder => Path.Combine(folder, name));
        var candidates = given is null ? onPath : Path.GetFileName(given) == given ? onPath.Append(given) : [given];
        string? found = candidates
            .SelectMany(path => OperatingSystem.IsWindows() ? [path, path + ".exe"] : new[] { path })
            .FirstOrDefault(File.Exists);
        return found is not null ? new SatSolver(found)
            : given is null ? null
            : throw new InputException(Words.Printable(given), $"this SAT solver does not exist. {Advice}");
    }

    /// <summary>A limit of its own ends it even if this process is killed outright. Its Windows build has none.</summary>
    public static string[] OptionsFor(TimeSpan time, bool isWindows) =>
        isWindows ? Settings : [.. Settings, "-t", ((int)Math.Clamp(time.TotalSeconds + 2, 1, int.MaxValue)).Text()];

    /// <summary>For a process that is about to end.</summary>
    public static void EndAll()
    {
        foreach (var process in Running.Keys)
        {
            End(process);
        }
    }

    /// <summary>Runs it until it has an answer, the time is up or it is cancelled. Its proof is not checked here.</summary>
    /// <exception cref="ProofException">It could not be started, or gave no answer.</exception>
    public Attempt Solve(string formula, string proof, TimeSpan time, CancellationToken cancellation)
    {
        using var countdown = new Countdown(time, cancellation);
        var stop = countdown.Token;

        using var process = Start([.. OptionsFor(time, OperatingSystem.IsWindows()), formula, proof]);
        string lastWords = "";
        process.ErrorDataReceived += (_, line) => lastWords = line.Data ?? lastWords;
        try
        {
            process.StandardInput.Close();
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            while (!stop.IsCancellationRequested && !process.WaitForExit(PollInterval))
            {
                // Waiting for an event instead would depend on the host's thread pool.
            }
        }
        finally
        {
            End(process);
            Running.TryRemove(process, out _);
        }

        // Ctrl-C reaches the solver too, and may end it a moment before the request to stop arrives.
        return process.ExitCode == Unsatisfiable ? Attempt.Proved
            : process.ExitCode == Satisfiable ? Attempt.Satisfiable
            : stop.WaitHandle.WaitOne(10 * PollInterval) ? Attempt.OutOfTime
            : throw new ProofException($"{program} ended with the code {process.ExitCode} and no answer. {lastWords}");
    }

    private static void End(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeSpan.FromSeconds(5));
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended by itself.
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            UseShellExecute = false,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            var process = Process.Start(start)!;
            Running[process] = true;
            return process;
        }
        catch (Win32Exception failure)
        {
            throw new ProofException(
                $"{program} cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}.");
        }
    }
}

/// <summary>A SAT solver has failed, or the checker does not accept a proof.</summary>
internal sealed class ProofException(string message) : Exception(Words.Printable(message.Trim()));

/// <summary>How a try at a refutation ended.</summary>
internal enum Attempt
{
    OutOfTime,
    Proved,
    Satisfiable,
    TooLarge,
    TooLong,
}
