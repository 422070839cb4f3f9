using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>Tells the FJS and job-shop formats apart by reading the file as both.</summary>
internal static class NumberFormats
{
    public static Instance ReadEither(InputFile text)
    {
        var fjs = Attempt(FjsReader.Read, text);
        var jobShop = Attempt(JobShopReader.Read, text);

        // The readings never agree: a line holds fewer operations as FJS than as a job shop.
        return fjs.Instance is not null && jobShop.Instance is not null
            ? throw new InputException(text.Name, "this is one shop if read as FJS and another if read as a job shop. Give --format fjs or --format jobshop.")
            : fjs.Instance ?? jobShop.Instance ?? throw (jobShop.WordsRead > fjs.WordsRead ? jobShop : fjs).Error!;
    }

    private static (Instance? Instance, InputException? Error, int WordsRead) Attempt(Func<NumberLines, Instance> read, InputFile text)
    {
        var lines = new NumberLines(text);
        try
        {
            return (read(lines), null, lines.WordsRead);
        }
        catch (InputException error)
        {
            return (null, error, lines.WordsRead);
        }
    }
}
