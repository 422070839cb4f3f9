using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>Tells the FJS, job-shop, worker and graph formats apart by reading the file as each.</summary>
internal static class NumberFormats
{
    public static Instance ReadEither(InputFile text, ReadOptions options)
    {
        var fjs = Attempt(FjsReader.Read, text);
        var jobShop = Attempt(JobShopReader.Read, text);

        var workers = Attempt(FjswReader.Read, text);
        if (workers.Instance is not null && fjs.Instance is not null)
        {
            options.Warn?.Invoke(
                $"{text.Name}: this is read as FJS. Its numbers also fit a shop with workers. Give --format fjs or"
                + " --format fjsw to say which it is.");
        }

        if (fjs.Instance is null || jobShop.Instance is null)
        {
            return fjs.Instance ?? jobShop.Instance ?? workers.Instance
                ?? AsGraph(text, Furthest(fjs, jobShop, workers));
        }

        // The readings never agree: a line holds fewer operations as FJS than as a job shop.
        if (VisitsEachMachineOnce(jobShop.Instance))
        {
            throw new InputException(
                text.Name,
                "this is one shop if read as FJS and another if read as a job shop. Give --format fjs or --format jobshop.");
        }

        options.Warn?.Invoke(
            $"{text.Name}: this is read as FJS. Its numbers also pair up as a job shop, but one whose jobs do not visit"
            + " each machine once. Give --format fjs or --format jobshop to say which it is.");
        return fjs.Instance;
    }

    /// <summary>
    /// A graph's header is not a job shop's, and its first arc is not a job, so it is never either of those.
    /// </summary>
    private static Instance AsGraph(InputFile text, Reading furthest)
    {
        var lines = new NumberLines(text);
        bool beginsAsGraph = lines.NextLine() && lines.WordsLeft == 3 && lines.NextLine() && lines.WordsLeft == 2;
        var graph = Attempt(DagReader.Read, text);
        return graph.Instance ?? throw (beginsAsGraph && graph.WordsRead > furthest.WordsRead ? graph : furthest).Error!;
    }

    /// <summary>
    /// An FJS line often passes for the beginning of one with workers, so that reading must get a line further.
    /// </summary>
    private static Reading Furthest(Reading fjs, Reading jobShop, Reading workers)
    {
        var plain = jobShop.WordsRead > fjs.WordsRead ? jobShop : fjs;
        return workers.Line > plain.Line ? workers : plain;
    }

    private static bool VisitsEachMachineOnce(Instance shop) => shop.Jobs.All(job =>
        job.Operations.Count == shop.Machines.Count
        && job.Operations.DistinctBy(operation => operation.Durations.Keys.Single()).Count() == shop.Machines.Count);

    private static Reading Attempt(Func<NumberLines, Instance> read, InputFile text)
    {
        var lines = new NumberLines(text);
        try
        {
            return new(read(lines), null, lines.WordsRead, lines.LineNumber);
        }
        catch (InputException error)
        {
            return new(null, error, lines.WordsRead, lines.LineNumber);
        }
    }

    private sealed record Reading(Instance? Instance, InputException? Error, int WordsRead, int Line);
}
