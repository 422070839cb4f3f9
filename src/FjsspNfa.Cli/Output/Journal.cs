using System.Text;
using FjsspNfa.Model;
using NLog;
using NLog.Config;
using NLog.Targets;

namespace FjsspNfa.Cli.Output;

/// <summary>Warnings, progress and details: to standard error as far as the user wants them, and all to the log file.</summary>
internal sealed class Journal(Terminal terminal, bool isQuiet, bool isVerbose, string? logPath) : IDisposable
{
    private const int MostWarningsShown = 20;

    // NLog is loaded only when there is a file to write, which spares every other run its start-up time.
    private readonly LogFile? file = logPath is null ? null : new LogFile(logPath);
    private readonly HashSet<string> warnings = [];

    public bool IsQuiet => isQuiet;

    public bool IsVerbose => isVerbose;

    /// <summary>Shown even with --quiet, because a warning may mean a wrong plan.</summary>
    public void Warn(string message)
    {
        lock (warnings)
        {
            if (!warnings.Add(message))
            {
                return;
            }

            file?.Warn(message);
            if (isVerbose || warnings.Count <= MostWarningsShown)
            {
                terminal.Tell($"warning: {message}");
            }
            else if (warnings.Count == MostWarningsShown + 1)
            {
                terminal.Tell("warning: there are more warnings; --verbose shows them all.");
            }
        }
    }

    public void Warn(IEnumerable<string> messages) => messages.ToList().ForEach(Warn);

    public void Note(string message)
    {
        Record(message);
        if (!isQuiet)
        {
            terminal.Tell(message);
        }
    }

    /// <summary>For the log file alone.</summary>
    public void Record(string message) => file?.Info(message);

    public void Detail(string lines)
    {
        foreach (string line in lines.ReplaceLineEndings("\n").Split('\n'))
        {
            file?.Debug(line);
            if (isVerbose)
            {
                terminal.Tell(line);
            }
        }
    }

    public void Dispose() => file?.Dispose();

    private sealed class LogFile : IDisposable
    {
        private readonly LogFactory factory = new();
        private readonly Logger logger;

        public LogFile(string path)
        {
            var configuration = new LoggingConfiguration(factory);
            configuration.AddRuleForAllLevels(new FileTarget("file")
            {
                FileName = NLog.Layouts.Layout.FromLiteral(Path.GetFullPath(path)),
                Layout = "${longdate} ${level:uppercase=true:padding=-5} ${message}",
                Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            });
            factory.Configuration = configuration;
            logger = factory.GetLogger("fjssp");
        }

        public void Warn(string message) => Write(LogLevel.Warn, message);

        public void Info(string message) => Write(LogLevel.Info, message);

        public void Debug(string message) => Write(LogLevel.Debug, message);

        public void Dispose() => factory.Dispose();

        private void Write(LogLevel level, string message) => logger.Log(new LogEventInfo(level, logger.Name, Words.Printable(message)));
    }
}
