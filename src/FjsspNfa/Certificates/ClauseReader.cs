namespace FjsspNfa.Certificates;

/// <summary>Reads the clauses of a formula in the DIMACS format, or of a DRAT proof as text or in binary.</summary>
internal sealed class ClauseReader
{
    private const int End = -1;
    private const int MostVariable = 1 << 29;

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly bool isBinary;
    private int position, filled;

    public ClauseReader(Stream stream)
    {
        this.stream = stream;
        filled = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

        // In binary every clause ends with a zero byte, which text never has.
        isBinary = buffer.AsSpan(0, filled).Contains((byte)0);
    }

    /// <summary>Of the clause that was read last.</summary>
    public List<int> Literals { get; } = [];

    public bool IsDeletion { get; private set; }

    /// <summary>Ask before the first clause is read.</summary>
    public bool HasNearItsStart(string line) =>
        System.Text.Encoding.Latin1.GetString(buffer, 0, filled).Split('\n', StringSplitOptions.TrimEntries).Contains(line);

    /// <summary>False at the end.</summary>
    /// <exception cref="InvalidDataException">The clause is cut short or malformed.</exception>
    public bool Read()
    {
        Literals.Clear();
        int first = isBinary ? Peek() : SkipBlanks();
        if (first == End)
        {
            return false;
        }

        IsDeletion = first == 'd';
        position += IsDeletion || (isBinary && first == 'a') ? 1 : isBinary ? throw Malformed() : 0;
        while ((isBinary ? ReadBinary() : ReadText()) is not 0 and var literal)
        {
            Literals.Add(literal);
        }

        return true;
    }

    private static InvalidDataException Malformed() => new("a clause in it is cut short or malformed");

    private int ReadText()
    {
        bool isNegative = SkipBlanks() == '-';
        position += isNegative ? 1 : 0;
        long value = Peek() is >= '0' and <= '9' ? 0 : throw Malformed();
        for (; value <= MostVariable && Peek() is >= '0' and <= '9' and var digit; position++)
        {
            value = (10 * value) + digit - '0';
        }

        return value > MostVariable ? throw Malformed() : (int)(isNegative ? -value : value);
    }

    /// <summary>Seven bits a byte, the lowest first. The lowest bit of all is the sign.</summary>
    private int ReadBinary()
    {
        long value = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7, position++)
        {
            next = shift <= 28 && Peek() is not End and var read ? read : throw Malformed();
            value |= (long)(next & 0x7F) << shift;
        }

        return value / 2 > MostVariable ? throw Malformed() : (int)(value % 2 == 0 ? value / 2 : -(value / 2));
    }

    /// <summary>Passes over white space, comments and the header, and gives the next byte.</summary>
    private int SkipBlanks()
    {
        for (bool isInComment = false; ; position++)
        {
            int next = Peek();
            isInComment = next != '\n' && (isInComment || next is 'c' or 'p');
            if (next == End || (next > ' ' && !isInComment))
            {
                return next;
            }
        }
    }

    private int Peek()
    {
        if (position == filled)
        {
            (position, filled) = (0, stream.Read(buffer));
        }

        return filled == 0 ? End : buffer[position];
    }
}
