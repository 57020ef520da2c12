from desk.reports import priority_list
from publishing import api


# One address gives files for programs and the PDF for people, so the two packages meet here.
class ExportView(api.ExportView):
    list_document = staticmethod(priority_list.build)
