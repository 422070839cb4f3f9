namespace FjsspNfa.Tests.Support;

/// <summary>What a planner might call things. These lists are not taken from the product's vocabulary.</summary>
/// <param name="CodePage">In which the language's older programs save text.</param>
/// <param name="Words">In the order of <see cref="Say"/>, with bars between the choices for each.</param>
internal sealed record Language(int CodePage, string Words)
{
    public static Language[] All { get; } =
    [
        new(
            1252,
            "Job|job_id|Work order|Order No;Operation|op_seq|Step|OpNo;Machine|machineId|Resource;"
            + "Duration|Proc. time|Run time;Release|Ready date;Due|Due date|Deadline;Weight;Product|Part No;"
            + "Qty|Lot size;Time per piece|Unit run time;Route|Routing;min;h;Plan start;Saw|Mill 1|Mill 2|Lathe;Jan;"
            + "Operator|Employee;Skills|Qualifications;Maintenance;Earliest start;Latest end|Latest finish;"
            + "Every|Frequency;weekly;Who|Done by;Running hours"),
        new(
            1252,
            "Auftrag|Auftragsnr.|FA-Nummer;Arbeitsgang|Vorgangsnummer;Maschine|Arbeitsplatz;"
            + "Dauer|Bearbeitungszeit;Freigabe;Liefertermin|Fällig am;Gewichtung;Artikel|Produkt;Menge|Stückzahl;"
            + "Zeit je Stück|Stückzeit;Ablauf;Min.;Std.;Planungsbeginn;Säge|Fräse 1|Fräse 2|Presse;Januar;"
            + "Mitarbeiter|Bediener;Qualifikation;Wartung;Frühester Beginn;Spätestes Ende;"
            + "Intervall|Turnus;wöchentlich;Wer|Zuständig;Betriebsstunden"),
        new(
            1252,
            "Trabajo|Orden de fabricación;Operación|Nº de operación;Máquina|Centro de trabajo;"
            + "Duración|Tiempo de proceso;Fecha de liberación;Fecha de entrega|Vencimiento;Peso;Producto;Cantidad;"
            + "Tiempo por pieza|Tiempo unitario;Ruta;minutos;horas;Inicio del plan;Sierra|Fresa 1|Fresa 2|Torno;ene;"
            + "Operario|Empleado;Habilidades;Mantenimiento;Inicio más temprano;Fin más tardío;"
            + "Frecuencia;semanal;Responsable;Horas de funcionamiento"),
        new(
            1252,
            "Ordem de produção|Trabalho;Operação|Sequência;Máquina|Equipamento;Duração|Tempo de processamento;"
            + "Data de liberação;Prazo|Data de entrega;Peso;Produto;Quantidade|Qtde;Tempo por peça;Roteiro;min;"
            + "horas;Início do plano;Serra|Retífica 1|Retífica 2|Torno;janeiro;"
            + "Operador|Funcionário;Habilidades|Competências;Manutenção;Início mais cedo;Fim mais tarde;"
            + "Frequência;semanal;Responsável;Horas de operação"),
        new(
            1252,
            "Ordre de fabrication|N° OF;Opération|Étape;Machine|Poste de charge;Durée|Temps opératoire;"
            + "Date de disponibilité;Échéance|Date de livraison;Poids;Produit;Quantité|Qté;"
            + "Temps par pièce|Temps unitaire;Gamme;mn;heures;Début du plan;Scie|Fraiseuse 1|Fraiseuse 2|Tour;janv.;"
            + "Opérateur;Compétences;Maintenance|Entretien;Début au plus tôt;Fin au plus tard;"
            + "Fréquence|Périodicité;hebdomadaire;Intervenant|Responsable;Heures de marche"),
        new(
            1252,
            "Commessa|Ordine di lavoro;Fase|Operazione;Macchina|Centro di lavoro;Durata|Tempo di lavorazione;"
            + "Data di rilascio;Scadenza|Data di consegna;Peso;Prodotto|Articolo;Quantità;Tempo per pezzo;Percorso;"
            + "minuti;ore;Inizio del piano;Sega|Fresa 1|Fresa 2|Tornio;gen;"
            + "Operatore|Addetto;Competenze;Manutenzione;Inizio al più presto;Fine al più tardi;"
            + "Frequenza;settimanale;Responsabile;Ore di funzionamento"),
        new(
            1254,
            "İş Emri|SİPARİŞ NO;Operasyon|İşlem Sırası;Makine|TEZGAH;Süre|İŞLEM SÜRESİ;Geliş tarihi;"
            + "Termin|Teslim Tarihi;Ağırlık;Ürün;Miktar;Birim süre|Parça başına süre;Rota;dk;saat;Plan başlangıcı;"
            + "Testere|Freze 1|Freze 2|Taşlama;Ocak;"
            + "Operatör|Personel;Yetkinlikler;Bakım;En erken başlangıç;En geç bitiş;"
            + "Sıklık|Periyot;haftalık;Sorumlu;Çalışma saati aralığı"),
        new(
            1252,
            "Pekerjaan|No Pesanan;Operasi|Urutan;Mesin|Nama Mesin;Durasi|Waktu Proses;Tanggal rilis;"
            + "Tenggat|Jatuh tempo;Bobot;Produk;Jumlah;Waktu per unit;Rute;menit;jam;Mulai rencana;"
            + "Potong|Amplas 1|Amplas 2|Cat;Januari;"
            + "Operator|Karyawan;Keahlian;Perawatan;Mulai paling awal;Selesai paling lambat;"
            + "Frekuensi;mingguan;Petugas;Jam operasi"),
        new(
            1251,
            "Заказ|Номер заказа;Операция|№ операции;Станок|Оборудование;Длительность|Время обработки;"
            + "Дата поступления;Срок|Срок сдачи;Вес;Изделие;Количество|Кол-во;Время на штуку|Штучное время;Маршрут;"
            + "мин;ч;Начало плана;Пила|Фреза 1|Фреза 2|Пресс;января;"
            + "Оператор|Сотрудник;Навыки;Обслуживание;Раннее начало;Позднее окончание;"
            + "Периодичность;еженедельно;Исполнитель;Моточасы"),
        new(
            936,
            "工件|订单号|工单编号;工序|工序号;机器|设备名称;加工时间|工时;到达时间;交货期|截止日期;权重;产品;"
            + "数量;单件工时;工艺路线;分钟;小时;计划开始;锯床|铣床1|铣床2|车床;Jan;"
            + "操作员|员工;技能;保养;最早开始;最晚结束;频率|周期;每周;负责人;运行小时"),
        new(
            932,
            "ジョブ|オーダー番号;工程|工順;機械|設備名;処理時間|所要時間;投入日;納期;重み;製品|品目;数量;"
            + "1個当たり時間;経路;分;時間;計画開始;鋸盤|フライス1|フライス2|旋盤;Jan;"
            + "作業者;スキル;保全;最早開始;最遅終了;頻度;毎週;担当者;稼働時間間隔"),
    ];

    public string[] Machines => Choices(Say.Machines);

    public string[] Choices(Say what) => Words.Split(';')[(int)what].Split('|');
}

internal enum Say
{
    Job,
    Step,
    Machine,
    Duration,
    Release,
    Due,
    Weight,
    Product,
    Quantity,
    PerPiece,
    Route,
    Minutes,
    Hours,
    PlanStart,
    Machines,
    January,
    Operator,
    Skills,
    Maintenance,
    EarliestStart,
    LatestEnd,
    Every,
    Weekly,
    Who,
    RunningHours,
}
